"""A line or a cell of a form that was not read, and that could change a PASS."""

from dataclasses import dataclass, field

from pfwd.core.results import NOT_IN_JSON
from pfwd.messages import Argument, Message, PfwdError


@dataclass(frozen=True, eq=False)
class Leftover:
    """`skip` is the option with which the user says that it has no bearing on the verdict.

    Two are never equal, since one line may hold several, such as a limit on Dc and one on air voids.
    """

    where: Message = field(metadata=NOT_IN_JSON)
    text: str
    skip: Argument

    def question(self, code: str, **values: object) -> PfwdError:
        return PfwdError(code, text=self.text, skip=self.skip, options=[self.skip], **values).at(self.where)
