"""Issued sets and their products. Rows are added and never changed."""

import hashlib
import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, RowMapping, select

from models.in_force import InForce
from models.product import AlertReference, Kind, NavtexNumber, Priority, Product
from models.store import codec
from models.store.records import IssuedProduct, IssuedSet, Orders
from models.store.tables import files, next_id, products, sets

_SET = [column for column in sets.c if column.name not in ("orders", "in_force")]
_PRODUCT = select(products, *sets.c["centre", "issued", "officer", "chart_time"]).join(sets)


@dataclass(frozen=True, slots=True)
class _Marks:
    audience: tuple[str, ...]
    navtex: NavtexNumber | None
    alert: AlertReference | None


def next_set_id(connection: Connection) -> int:
    return next_id(connection, sets)


def add(
    connection: Connection,
    issued: IssuedSet,
    orders: Orders,
    in_force: InForce,
    contents: Sequence[Product],
    refers_to: Mapping[tuple[str, str], int],
) -> dict[int, Product]:
    """Store a set, and return its products by id. `refers_to` is keyed by name and language."""
    kept = None if orders.cancellation else codec.dump(orders)
    connection.execute(
        sets.insert(), asdict(issued) | {"orders": kept, "in_force": codec.dump(in_force)}
    )
    numbered = dict(enumerate(contents, next_id(connection, products)))
    if numbered:
        rows = [
            _row(each)
            | {
                "id": id_,
                "set_id": issued.id,
                "refers_to": refers_to.get((each.name, each.language)),
            }
            for id_, each in numbered.items()
        ]
        connection.execute(products.insert(), rows)
        connection.execute(
            files.insert(),
            [
                {"product_id": id_, "suffix": suffix, "content": content}
                for id_, each in numbered.items()
                for suffix, content in each.files.items()
            ],
        )
    return numbered


def digest(connection: Connection, set_id: int) -> str:
    """A hash of all that is stored of a set, as it stands in the database now."""
    of_set = products.c.set_id == set_id
    rows = [
        *connection.execute(select(sets).where(sets.c.id == set_id)),
        *connection.execute(select(products).where(of_set).order_by(products.c.id)),
        *sorted(connection.execute(select(files).join(products).where(of_set))),
    ]
    # Empty columns are left out, so that a later schema can add some.
    named = [{k: v for k, v in row._mapping.items() if v is not None} for row in rows]
    return hashlib.sha256(json.dumps(named, sort_keys=True, default=_text).encode()).hexdigest()


def latest_set(
    connection: Connection, centre: str, chart_time: datetime | None = None
) -> IssuedSet | None:
    """The centre's last set; or its last for one chart, which may be a cancellation."""
    which = sets.c.chart_time == chart_time if chart_time else sets.c.orders.is_not(None)
    query = select(*_SET).where(sets.c.centre == centre, which).order_by(sets.c.id.desc())
    row = connection.execute(query.limit(1)).mappings().first()
    return IssuedSet(**row) if row else None


def history(
    connection: Connection, centre: str, first: datetime, last: datetime
) -> list[tuple[IssuedSet, InForce]]:
    """The sets for the charts of a period and the one before it, each with what it left."""
    own = select(sets.c.in_force, *_SET).where(sets.c.centre == centre, sets.c.orders.is_not(None))
    earlier = own.where(sets.c.chart_time < first)
    rows = [
        *connection.execute(earlier.order_by(sets.c.chart_time.desc(), sets.c.id.desc()).limit(1)),
        *connection.execute(own.where(sets.c.chart_time.between(first, last))),
    ]
    return [
        (IssuedSet(**{c.name: row._mapping[c] for c in _SET}), codec.load(InForce, row.in_force))
        for row in sorted(rows, key=lambda row: (row.issued, row.id))
    ]


def set_ids(connection: Connection) -> set[int]:
    return {*connection.scalars(select(sets.c.id)), *connection.scalars(select(products.c.set_id))}


def orders_of(connection: Connection, set_id: int, read_prose: codec.ReadProse) -> Orders | None:
    stored = connection.scalar(select(sets.c.orders).where(sets.c.id == set_id))
    return codec.load(Orders, stored, read_prose) if stored else None


def find(
    connection: Connection,
    *,
    text: str = "",
    valid_at: datetime | None = None,
    ids: Collection[int] | None = None,
    after_id: int | None = None,
    before_id: int | None = None,
    limit: int | None = None,
    **equal: object,
) -> tuple[IssuedProduct, ...]:
    """The newest `limit` that match, oldest first. `equal` names columns; None matches all."""
    columns = _PRODUCT.selected_columns
    wanted: list[ColumnElement[bool]] = [
        columns[name] == value for name, value in equal.items() if value is not None
    ]
    searched = products.c.title + " " + products.c.series + " " + sets.c.officer
    wanted += [searched.icontains(word, autoescape=True) for word in text.split()]
    if valid_at:
        wanted.append(products.c.valid_until > valid_at)
    if ids is not None:
        wanted.append(products.c.id.in_(ids))
    if after_id:
        wanted.append(products.c.id > after_id)
    if before_id:
        wanted.append(products.c.id < before_id)
    query = _PRODUCT.where(*wanted)
    if limit:
        query = query.order_by(products.c.id.desc()).limit(limit)
    return tuple(sorted(map(_product, connection.execute(query).mappings()), key=lambda p: p.id))


def files_of(connection: Connection, product_id: int) -> dict[str, bytes]:
    rows = connection.execute(select(files).where(files.c.product_id == product_id))
    return {row.suffix: row.content for row in rows}


def _row(product: Product) -> dict[str, object]:
    same = ("name", "title", "language", "series", "serial", "valid_until", "storm")
    return {name: getattr(product, name) for name in same} | {
        "kind": product.kind.value,
        "priority": product.priority.name,
        "identifier": product.alert and product.alert.identifier,
        "marks": codec.dump(_Marks(product.audience, product.navtex, product.alert)),
    }


def _product(row: RowMapping) -> IssuedProduct:
    values: dict[Any, Any] = dict(row, kind=Kind(row["kind"]), priority=Priority[row["priority"]])
    del values["identifier"]
    marks = codec.load(_Marks, values.pop("marks"))
    return IssuedProduct(**values, audience=marks.audience, navtex=marks.navtex, alert=marks.alert)


def _text(value: object) -> str:
    return hashlib.sha256(value).hexdigest() if isinstance(value, bytes) else str(value)
