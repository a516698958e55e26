"""One package for each kind of joint, and what they share."""
