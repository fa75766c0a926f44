"""The kinds of load. Each owns its keys in a frame file, its mechanics and its sentence."""

from mdmsym.model.load import AnyLoad
from mdmsym.model.loads.couple import Couple
from mdmsym.model.loads.distributed import LinearLoad, UniformLoad
from mdmsym.model.loads.joint import JointLoad, Settlement
from mdmsym.model.loads.moving import MovingUniformLoad, Train
from mdmsym.model.loads.point import PointLoad
from mdmsym.model.loads.strain import Misfit, Temperature
from mdmsym.model.loads.varying import VaryingLoad

_KINDS: list[type[AnyLoad]] = [
    UniformLoad,
    LinearLoad,
    VaryingLoad,
    PointLoad,
    Couple,
    JointLoad,
    Settlement,
    Temperature,
    Misfit,
    Train,
    MovingUniformLoad,
]
LOADS = {kind.type: kind for kind in _KINDS}
