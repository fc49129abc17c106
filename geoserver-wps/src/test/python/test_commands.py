"""Field books, traverses and the comparison of epochs, from documents to the map."""

from live import (
    ADMIN, CHECKED, EXAMPLES, OUTLIER, ServerTest, document, execute, get_map, pixels, rows, sql, unzipped)

BOOK = {
    "network": document((EXAMPLES / "field-book/lot.gsi").read_bytes(), "text/plain"), "crs": "EPSG:25832",
    "sigma": "direction=3,zenith=3,slope=0.002"}


def files(process: str, inputs: dict) -> dict[str, bytes]:
    return dict(unzipped(execute(process, {**inputs, "format": "csv"}, ["result"])["result"]))


class Commands(ServerTest):
    def test_an_imported_book_gives_the_result_of_the_book(self) -> None:
        imported = files("Import", BOOK)
        layers = {kind: document(imported[kind + ".csv"]) for kind in ("stations", "observations")}
        direct, again = (
            rows(files("Files", inputs)["points.csv"].decode()) for inputs in (BOOK, {**layers, "crs": BOOK["crs"]}))
        self.assertEqual(12, len(direct))
        self.assert_same_points(direct, again)

    def test_the_traverses_of_a_book_are_published(self) -> None:
        space = self.network_in_postgis()
        execute("PublishFiles", {**BOOK, "store": space + ":db", "command": "check"}, ["group"], ADMIN)
        self.assertEqual([("pass",)], sql(f"SELECT DISTINCT status FROM {space}.adjusted_traverses"))
        self.assertGreater(pixels(get_map(space + ":adjusted_traverses"), CHECKED), 30)

    def test_movements_are_published(self) -> None:
        space = self.network_in_postgis()
        inputs = {
            kind: document((EXAMPLES / "monitoring" / (kind + ".csv")).read_bytes())
            for kind in ("stations", "before", "after")}
        options = {"command": "compare", "crs": "EPSG:25832", "sigma": "direction=1,zenith=1,slope=0.001"}
        execute("PublishFiles", {**inputs, **options, "store": space + ":db"}, ["group"], ADMIN)
        for layer in ("", "_displacements", "_vectors", "_ellipses"):
            self.assertGreater(pixels(get_map(f"{space}:adjusted{layer}"), OUTLIER), 30, layer)
