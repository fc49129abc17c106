"""Prints what PROJ and GDAL make of every current projected CRS of the EPSG dataset, a line for each.

With "points", a line has the code, the method, and then longitude, latitude, x and y for points at the origin, along
both axes and at the corners of the area of use. With "prj", it has the code and the text of the .prj that GDAL writes.
"""

import sys
from collections.abc import Iterator

from osgeo import gdal, osr

# In degrees, from 0.1 mm to 110 km: formulas with a special case for the origin go wrong just beside it.
OFFSETS = [1e-9, 1e-7, 1e-5, 1e-3, 1.0]


def places(grid: osr.SpatialReference, steps: dict[str, str], meridian: float) -> Iterator[tuple[float, float]]:
    """Yields longitudes from Greenwich, with latitudes."""
    area = grid.GetAreaOfUse()
    for latitude in (area.south_lat_degree, area.north_lat_degree):
        for longitude in (area.west_lon_degree, area.east_lon_degree):
            yield max(-179.9, min(179.9, longitude)), max(-89.9, min(89.9, latitude))
    central = float(steps.get("lon_0", steps.get("lonc", int(steps.get("zone", 0)) * 6 - 183))) + meridian
    origin = float(steps.get("lat_0", 0))
    yield central, area.south_lat_degree / 2 + area.north_lat_degree / 2
    if abs(origin) < 90 or steps["proj"] in ("stere", "laea"):
        yield central, origin
        for offset in OFFSETS:
            for east, north in ((offset, 0), (-offset, 0), (0, offset), (0, -offset)):
                if abs(origin + north) <= 90:
                    yield central + east, origin + north


def points(grid: osr.SpatialReference) -> str:
    """Projects on the CRS's own datum, so that nothing is shifted."""
    steps = dict(word[1:].partition("=")[::2] for word in grid.ExportToProj4().split())
    base = grid.CloneGeogCS()
    base.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    unit = base.GetAngularUnits() / 0.017453292519943295
    meridian = 2.33722917 if steps.get("pm") == "paris" else float(base.GetAttrValue("PRIMEM", 1))
    grid.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    second_is_west = grid.GetAxisOrientation(None, 1) == osr.OAO_West
    forward = osr.CoordinateTransformation(base, grid)
    fields = [steps["proj"]]
    for longitude, latitude in places(grid, steps, meridian):
        x, y, _ = forward.TransformPoint((longitude - meridian) / unit, latitude / unit)
        fields.append(" ".join(map(repr, (longitude, latitude) + ((y, x) if second_is_west else (x, y)))))
    return "\t".join(fields)


def main(what: str, stride: int) -> None:
    """Of the thousands of transverse Mercator and Lambert grids, only each stride-th is printed."""
    gdal.UseExceptions()
    osr.UseExceptions()
    entries = [e for e in osr.GetCRSInfoListFromDatabase("EPSG") if e.type == osr.OSR_CRS_TYPE_PROJECTED]
    for index, entry in enumerate(entries):
        common = entry.projection_method.startswith(("Transverse Mercator", "Lambert Conic Conformal ("))
        if entry.deprecated or (common and "South" not in entry.projection_method and index % stride != 0):
            continue
        grid = osr.SpatialReference()
        grid.ImportFromEPSG(int(entry.code))
        try:
            text = points(grid) if what == "points" else grid.ExportToWkt(["FORMAT=WKT1_ESRI"])
        except RuntimeError:
            continue  # PROJ cannot compute this method, or has no ESRI name for it.
        print(entry.code, text, sep="\t")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
