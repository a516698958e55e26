"""Design records: their versions, their review, and the evidence for both."""
