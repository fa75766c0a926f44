"""What a frame is. Everything is frozen, and moments and rotations are clockwise positive."""

from mdmsym.model.claims import Claim
from mdmsym.model.frame import Frame, Heading
from mdmsym.model.loads import (
    Couple,
    DistributedLoad,
    JointLoad,
    Load,
    MemberLoad,
    PointLoad,
    Settlement,
    Temperature,
)
from mdmsym.model.parts import AXES, End, Member, Segment, Support, Vector

__all__ = [
    "AXES",
    "Claim",
    "Couple",
    "DistributedLoad",
    "End",
    "Frame",
    "Heading",
    "JointLoad",
    "Load",
    "Member",
    "MemberLoad",
    "PointLoad",
    "Segment",
    "Settlement",
    "Support",
    "Temperature",
    "Vector",
]
