"""The members along which the unit load travels."""

from collections.abc import Sequence

from mdmsym.errors import InputError
from mdmsym.model import End, Frame
from mdmsym.model.paths import fault_of_a_path, likely_path, path_through
from mdmsym.reading.names import Argument, find_joint


def read_path(frame: Frame, joints: Sequence[str] | None) -> list[End]:
    """The path through the joints that a user names, or else along a beam from left to right."""
    if joints is None:
        joints = likely_path(frame)
        if not frame.is_a_beam:
            raise InputError(
                "this frame is not a beam, so name the joints that the load travels through, "
                f"as in --path {','.join(joints)}"
            )
    argument = Argument(f"path {','.join(joints)}")
    joints = [find_joint(argument, joint, frame.joints) for joint in joints] or [""]
    if reason := fault_of_a_path(frame, joints):
        argument.fail(reason)
    return path_through(frame, joints)
