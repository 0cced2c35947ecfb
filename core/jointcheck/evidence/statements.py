"""What a certificate's pages state and verification reads back. Every release must go on recognising it."""

import re
from collections.abc import Sequence

from jointcheck.results.result import Verdict

HEADINGS: dict[Verdict, str] = {
    "pass": "Certificate of conformity",
    "fail": "Report of nonconformity",
    "incomplete": "Report of an incomplete check",
}
REGISTER = "register.xlsx"
"""It follows the units of print, so its digest is on the last page and not in the manifest."""


def names_release(page: str, version: str) -> bool:
    """Whether a page's text, without white space, says in its footer that this release made it.

    >>> names_release("jointcheck1.1.0Page1of4", "1.1.0"), names_release("jointcheck1.1.0Page1of4", "1")
    (True, False)
    """
    return bool(re.search(rf"jointcheck{re.escape(version)}(?![\d.])", page))


def is_approval(role: str, roles: Sequence[str]) -> bool:
    """Whatever a pack calls its roles, the last is the approval.

    >>> roles = ["approver", "checked", "released"]
    >>> [is_approval(role, roles) for role in roles]
    [True, False, True]
    """
    return role.startswith("approv") or role in roles[-1:]
