"""Where each step of a run of wind or sea holds."""

from dataclasses import dataclass, field, replace

from forms.intake.imd.places import mentions
from forms.intake.imd.weather.context import Places
from forms.intake.imd.weather.run_ends import Step, ids_in
from models.atlas.regions import COASTAL, INTERIOR, load_regions
from models.weather import Sea, WindRange


@dataclass
class Run:
    own: Places = ()
    steps: list[Step] = field(default_factory=list)
    peak: Places = ()  # where a higher step that names no place holds
    left: Places = ()  # adjoining sea areas that the run has risen without


def extend(run: Run, steps: list[Step], *, is_named: bool) -> None:
    places = tuple(dict.fromkeys(each for step in steps for each in step.places))
    if not is_named:
        run.left = tuple(dict.fromkeys((*run.left, *steps[0].skipped)))
        run.peak = places
    else:
        _take_back(run, places)
        run.left = tuple(dict.fromkeys((*run.left, *steps[0].skipped)))
        is_apart = not ids_in(places) & ids_in(run.own)
        has_moved = is_apart and steps[0].changes and not any(p.districts for p in places)
        is_beside = (
            run.steps
            and is_apart
            and (not steps[0].changes or steps[0].amount == run.steps[-1].amount)
        )
        if is_beside:
            run.own, run.peak = (*run.own, *places), (*run.peak, *places)
        elif not run.steps or has_moved:
            run.own, run.peak, run.left = places, places, ()
        else:
            run.peak = places
    run.steps += steps


def inherited(run: Run, amount: WindRange | Sea) -> tuple[Places, Places]:
    """Where a step that names no place holds, and the sea areas that it leaves behind."""
    if not run.steps:
        return run.own, ()
    previous = run.steps[-1].amount.severity
    if amount.severity == previous:
        return run.peak, ()
    if amount.severity > previous:
        # After "140 over A and 50 over B", "becoming 70" is of B alone.
        latest = {place: step.amount.severity for step in run.steps for place in step.places}
        rising = [each for each in run.peak if latest.get(each, previous) <= amount.severity]
        left = tuple(each for each in rising if each.adjoining and not each.districts)
        kept = tuple(each for each in rising if each not in left)
        return (kept, (*run.left, *left)) if kept else (tuple(rising) or run.peak, run.left)
    wide = [step for step in run.steps if ids_in(step.places) >= ids_in(run.own)]
    if (
        wide
        and any(each.districts for each in run.peak)
        and amount.severity > wide[-1].amount.severity
    ):
        return run.peak, run.left  # it falls, but is still above what the wider place ever got
    gone = ids_in(run.left)
    places = [each for each in run.own if not ids_in([each]) <= gone]
    for each in run.peak:  # districts in a bracket may lie outside the run's own places
        covered = ids_in(places)
        outside = replace(
            each,
            districts=tuple(d for d in each.districts if ("district", d) not in covered),
            areas=tuple(a for a in each.areas if ("area", a) not in covered),
        )
        places += [outside] if outside.districts or outside.areas else []
    return tuple(places), run.left


def left_behind(run: Run, named: Places, amount: WindRange | Sea) -> Places:
    """A run that rises over the adjoining sea area alone has moved on from the first."""
    adjoining = ids_in([each for each in run.own if each.adjoining and not each.districts])
    rises = run.steps and amount.severity > run.steps[-1].amount.severity
    if not (rises and ids_in(named) <= adjoining):
        return ()
    return tuple(each for each in run.own if not each.adjoining and not each.districts)


def widened(named: Places, run: Run, amount: WindRange | Sea, year: int) -> Places:
    """Districts picked out of a coast keep the waters off them, as do any named for the sea.

    For wind, the coast is the shore alone, so the interior is all that lies behind it.
    """
    regions, is_sea = load_regions(), isinstance(amount, Sea)
    waters = {area for each in run.own for area in each.areas}
    places = []
    for each in named:
        off = (s for s in regions.strips_of(each.districts) if is_sea or s in waters)
        is_interior = INTERIOR in each.region and COASTAL not in each.region
        coastal = mentions(each.region.replace(INTERIOR, COASTAL), year) if is_interior else ()
        behind = (d for part in coastal for d in part.districts if not regions.on_shore([d]))
        districts = regions.on_map((*each.districts, *behind))
        places.append(replace(each, districts=districts, areas=each.areas or tuple(off)))
    return tuple(places)


def _take_back(run: Run, places: Places) -> None:
    """An adjoining area that a later step names is where the system goes, so it was not left."""
    named = ids_in(places)
    back = tuple(each for each in run.left if ids_in([each]) <= named)
    run.left = tuple(each for each in run.left if each not in back)
    for step in run.steps if back else ():
        step.places += tuple(each for each in step.skipped if each in back)
        step.skipped = tuple(each for each in step.skipped if each not in back)
