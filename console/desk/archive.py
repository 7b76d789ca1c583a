"""Looking up what has been issued."""

from console.desk.plain import one_line
from console.desk.shift import Part
from forms.intake import read_prose
from models.errors import InputError
from models.in_force import InForce
from models.product import Kind
from models.store import archive, state
from models.store.records import IssuedProduct, IssuedSet, Orders


class Archive(Part):
    def in_force(self, centre: str) -> InForce:
        with self._database.read() as connection:
            return state.standing(connection, centre).in_force

    def last_set(self, centre: str) -> IssuedSet | None:
        with self._database.read() as connection:
            return archive.latest_set(connection, centre)

    def orders(self, set_id: int) -> Orders:
        """What a set was drafted from: the start of the next chart's orders, or of a correction."""
        with self._database.read() as connection:
            if found := archive.orders_of(connection, set_id, read_prose):
                return found
        raise InputError(f"There is no set numbered {set_id}, or it is only a cancellation.")

    def products(
        self,
        text: str = "",
        *,
        centre: str | None = None,
        kind: Kind | None = None,
        set_id: int | None = None,
        before_id: int | None = None,
        limit: int | None = None,
    ) -> tuple[IssuedProduct, ...]:
        """The newest `limit`, oldest first. `text` is sought in the title, series and officer."""
        with self._database.read() as connection:
            return archive.find(
                connection,
                text=one_line(text),
                centre=centre,
                kind=kind and kind.value,
                set_id=set_id,
                before_id=before_id,
                limit=limit,
            )

    def files(self, product_id: int) -> dict[str, bytes]:
        """The exact bytes that were issued, by suffix."""
        with self._database.read() as connection:
            return archive.files_of(connection, product_id)

    def numbered(self, series: str, serial: int, language: str = "en") -> IssuedProduct | None:
        """With a draft's serial less one, this is the issue that the draft follows."""
        with self._database.read() as connection:
            found = archive.find(connection, series=series, serial=serial, language=language)
        return found[0] if found else None
