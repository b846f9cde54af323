"""A long list of members is read at once, which must give what reading it record by record does."""

from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from staadcheck import InputError
from staadcheck.staad.std import geometry
from tests.helpers import frame, parsed

JOINTS = "1 0 0 0; 2 3 0 0; 3 6 0 0; 4 9 0 0; 5 9 0 0; 11 0 0 4; 12 3 0 4; 13 6 0 4; 14 9 0 4; 15 9 0 8"
ODD = (
    "0 1 2",
    "1 1 2",
    "1 2 3",
    "50 4 5",
    "51 1 9",
    "52 1 1",
    "53 1 2 54",
    "55 1 2.5",
    "56 1",
    "999999999 1 2",
)
REPEATS = ("", "\nREPEAT 1 100 10", "\nREPEAT ALL 1 100 10")


def outcome(members, fewest_at_once):
    with patch.object(geometry, "_FEWEST_AT_ONCE", fewest_at_once):
        try:
            model = parsed(frame(JOINTS, members, "1 FIXED", "SELFWEIGHT Y -1"))
        except InputError as error:
            return str(error)
    found = model.structure.members
    return found.ids.tolist(), found.ends.tolist(), found.lines.tolist(), model.findings


@st.composite
def member_lists(draw):
    ends = draw(st.lists(st.permutations([1, 2, 3, 4]), min_size=2, max_size=8))
    records = [f"{number} {first} {second}" for number, (first, second, *_) in enumerate(ends, 1)]
    for odd in draw(st.lists(st.sampled_from(ODD), max_size=1)):
        records.insert(draw(st.integers(0, len(records))), odd)
    text = "".join(record + draw(st.sampled_from(["; ", "\n"])) for record in records)
    return text.rstrip() + draw(st.sampled_from(REPEATS))


@given(member_lists())
def test_at_once_as_one_by_one(members):
    assert outcome(members, 1) == outcome(members, 1000)
