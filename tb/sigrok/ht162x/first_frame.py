"""A capture that starts with CS low was either triggered by its fall, or began inside a frame."""

from collections.abc import Callable  # noqa: F401

from .annotation import Annotation, Kind, Span

TRANSACTIONS = {Kind.COMMAND, Kind.WRITE, Kind.READ, Kind.MODIFY}


class FirstFrame:
    """Shows the bits at once, and their meaning only if the frame turns out to look whole."""

    def __init__(self, show):
        # type: (Callable[[Annotation], None]) -> None
        self.show = show
        self.held = []  # type: list[Annotation]
        self.edges = []  # type: list[int]

    def hold(self, annotation):
        # type: (Annotation) -> None
        if annotation.kind == Kind.HOST_BIT:
            self.edges.append(annotation.span.end)
            self.show(annotation)
        else:
            self.held.append(annotation)

    def looks_whole(self):
        # type: () -> bool
        kinds = {annotation.kind for annotation in self.held}
        if not kinds & TRANSACTIONS:
            return False
        longest_bit = max(later - edge for edge, later in zip(self.edges, self.edges[1:]))
        starts_at_rest = self.edges[0] > 2 * longest_bit
        return starts_at_rest or Kind.WARNING not in kinds

    def judge(self, end):
        # type: (int) -> None
        if not self.edges:
            return
        whole = self.looks_whole()
        verdict = "looks whole, but may not be" if whole else "looks cut, so it is not decoded"
        title = "Starts with CS low"
        texts = ("{}: the first frame {}".format(title, verdict), title, "!")
        self.show(Annotation(Kind.WARNING, Span(0, end), texts))
        if whole:
            for annotation in self.held:
                self.show(annotation)
