"""The core's messages name flags of the command line. On the page, they point at its own controls."""

from jointcheck.errors import Problem, worded

_FOR_THE_PAGE = {
    "give column": "",
    "ignore column": "Or leave it out.",
    "confirm column": "choose that for it",
    "give ids": "as the joint's id",
    "give headings": "say what each column holds.",
    "give fields": "Say what each holds, or leave it out",
    "give depth unit": "the survey's name in the case, as",
    "write html": "the HTML certificate",
}


def for_page(message: str) -> str:
    """The message with each of its hints in the page's words."""
    return worded(message, _FOR_THE_PAGE)


def box_of(problem: Problem) -> str:
    """The name of the form's box that a problem is about, if any.

    >>> box_of(Problem("Too low.", location=("lots", 0, "set", "size")))
    'size'
    """
    if problem.file:  # then it is in a dropped case, and not in the one that the form makes
        return ""
    match problem.location:
        case ("joints", _, str(name)) | ("lots", 0, "set", str(name)):
            return name
        case ("lots", 0, "kind" | "sheet" | "file" as key):
            return str(key)
    return ""


def place_of(problem: Problem) -> str:
    """Where a problem is: in a box of the form, or else in a file, a line and a field."""
    box = box_of(problem)
    if box:
        return box.replace("_", " ").capitalize()
    line = f"line {problem.line}" if problem.line else ""
    return ", ".join(part for part in (problem.file, line, problem.field) if part)
