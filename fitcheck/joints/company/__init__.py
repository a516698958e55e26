"""What a company lays down for its joints: a policy that is checked before it holds, and rules of its own."""
