"""A reader's own problem: does a criterion hold for it, and what is a solution?"""
