"""The layer group of a dense network: at each scale, across tiles, under a click and in its legend."""

import io
import math

from live import ADMIN, CHECKED, OUTLIER, ServerTest, execute, layers_of, pixels, serve, sql, wms
from PIL import Image, ImageChops

SIDE, SPACING, WEST, SOUTH = 30, 100, 500_000, 5_500_000
ELLIPSE = (0xE1, 0xF1, 0xFB)


class Maps(ServerTest):
    space: str
    group: str

    @classmethod
    def setUpClass(cls) -> None:
        """A braced grid of exact distances with fixed corners and one blunder, and a point P on a flat triangle."""
        space = cls.space = cls.network_in_postgis()
        sql(f"""
            CREATE TABLE {space}.marks AS SELECT i || '_' || j AS id, i::float8, j::float8,
                CASE WHEN i % {SIDE - 1} = 0 AND j % {SIDE - 1} = 0 THEN 'xy' END AS fix
                FROM generate_series(0, {SIDE - 1}) i, generate_series(0, {SIDE - 1}) j;
            CREATE TABLE {space}.lines AS SELECT a.id || '-' || b.id AS id, 'distance' AS type, a.id AS from_id,
                b.id AS to_id, {SPACING} * sqrt((a.i - b.i) ^ 2 + (a.j - b.j) ^ 2) AS value, 0.003::float8 AS sigma
                FROM {space}.marks a JOIN {space}.marks b ON a.id < b.id AND abs(a.i - b.i) < 2 AND abs(a.j - b.j) < 2;
            UPDATE {space}.lines SET value = value + 0.03 WHERE id = '20_20-20_21';
            INSERT INTO {space}.marks VALUES ('P', 10.55, 10.45, NULL);
            INSERT INTO {space}.lines SELECT id, 'distance', id, 'P', {SPACING} * sqrt(0.55 ^ 2 + 0.45 ^ 2), 0.003
                FROM {space}.marks WHERE id IN ('10_10', '11_11');
            ALTER TABLE {space}.marks ADD geom geometry(Point, 25832);
            UPDATE {space}.marks SET geom = ST_Point({WEST} + {SPACING} * i, {SOUTH} + {SPACING} * j, 25832)""")
        serve(space, "marks")
        serve(space, "lines", srs="EPSG:25832")
        inputs = layers_of(
            space, stations=space + ":marks", observations=space + ":lines", model="plane", variance="apriori")
        cls.group = execute("Publish", inputs, ["group"], ADMIN)["group"]

    def view(self, i: float, j: float, metres: float, size: int) -> dict:
        x, y = WEST + SPACING * i, SOUTH + SPACING * j
        box = ",".join(map(str, (x - metres / 2, y - metres / 2, x + metres / 2, y + metres / 2)))
        return {"srs": "EPSG:25832", "bbox": box, "width": size, "height": size, "format": "image/png"}

    def picture(self, i: float, j: float, metres: float, size: int = 400, **more: str) -> Image.Image:
        answer = wms(request="GetMap", **{"layers": self.group, **self.view(i, j, metres, size), **more})
        self.assertEqual("image/png", answer.headers["Content-Type"], answer.text[:500])
        return Image.open(io.BytesIO(answer.content)).convert("RGB")

    def filled(self, picture: Image.Image) -> list[tuple[int, int]]:
        """The pixels inside ellipses."""
        return [
            (k % picture.width, k // picture.width) for k, found in enumerate(picture.getdata())
            if max(abs(a - b) for a, b in zip(found, ELLIPSE)) < 3]

    def test_only_trouble_and_control_show_from_afar(self) -> None:
        far, near = self.picture(15, 15, 8000), self.picture(20, 20, 500)
        self.assertEqual(0, pixels(far, CHECKED))
        self.assertGreater(min(pixels(far, OUTLIER), pixels(far, (0, 0, 0))), 10)
        self.assertGreater(min(pixels(near, OUTLIER), pixels(near, CHECKED), len(self.filled(near))), 100)

    def test_an_ellipse_has_the_size_that_the_legend_gives_at_every_scale(self) -> None:
        key = next(title for title in self.legend() if "% ellipse" in title).split()
        per_metre = int(key[2]) / float(key[-2]) * 1000
        [(a, b)] = sql(f"SELECT a, b FROM {self.space}.adjusted_ellipses WHERE id = '5_5'")
        for metres in (1, 40):
            inside = self.filled(self.picture(5, 5, metres, 100, layers=self.group + "_points", styles=self.under()))
            self.assertAlmostEqual(math.sqrt(a * b) * per_metre, math.sqrt(len(inside) / math.pi) + 1, delta=1)

    def under(self) -> str:
        return self.space + ":geoadjust_under_adjusted"

    def test_a_long_ellipse_lies_across_its_two_distances(self) -> None:
        picture = self.picture(10.55, 10.45, 10, 200, layers=self.group + "_points", styles=self.under())
        drawn = ImageChops.invert(picture).convert("L").point(lambda ink: 255 * (ink > 40))
        north_west, north_east = drawn.crop((0, 0, 80, 80)), drawn.crop((120, 0, 200, 80))
        self.assertIsNotNone(north_west.getbbox())
        self.assertIsNone(north_east.getbbox())

    def test_tiles_join(self) -> None:
        for style in (self.under(), self.space + ":geoadjust_scaled_ellipses"):
            more = {"layers": self.group + "_points", "styles": style, "env": "large:0.01"}
            whole, joined = self.picture(10.2, 10.8, 256, 256, **more), Image.new("RGB", (256, 256))
            for column in range(4):
                for row in range(4):
                    tile = self.picture(10.2 + 0.64 * (column - 1.5), 10.8 - 0.64 * (row - 1.5), 64, 64, **more)
                    joined.paste(tile, (64 * column, 64 * row))
            blue = [{*self.tinted(picture)} for picture in (whole, joined)]
            self.assertGreater(len(blue[0]), 2000)
            self.assertLess(len(blue[0] ^ blue[1]), 0.05 * len(blue[0]), style)

    def tinted(self, picture: Image.Image) -> list[int]:
        return [k for k, (red, _, blue) in enumerate(picture.getdata()) if blue - red > 15]

    def test_a_click_finds_the_station_before_its_observations(self) -> None:
        for station, (i, j), metres in (("5_5", (5, 5), 500), ("0_0", (0, 0), 500), ("20_20", (20, 20), 1500)):
            found = wms(
                request="GetFeatureInfo", layers=self.group, query_layers=self.group, info_format="application/json",
                x=200, y=200, **self.view(i, j, metres, 400)).json()["features"]
            self.assertEqual([station], [feature["properties"]["id"] for feature in found])

    def legend(self) -> list[str]:
        layers = wms(request="GetLegendGraphic", layer=self.group, format="application/json").json()["Legend"]
        return [rule["title"] for layer in layers for rule in layer["rules"]]

    def test_the_legend_has_each_state_once_and_no_labels(self) -> None:
        titles = self.legend()
        for title in ("Fixed", "Outlier", "An antenna setup here fails its test"):
            self.assertEqual(1, titles.count(title), title)
        self.assertEqual([], [title for title in titles if "Labels" in title or "afar" in title])
