"""The trainer behind timex's `transformer` tagger. It needs the extra of the same name.

timex turns spans into a label for each word, and back. Label 0 is O, and each type then has two: B and I.
"""


class Refusal(Exception):
    """Bad input, with a message for the user."""
