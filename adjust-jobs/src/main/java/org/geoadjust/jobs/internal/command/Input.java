package org.geoadjust.jobs.internal.command;

import java.util.List;

/**
 * A layer or table that a command reads.
 *
 * @param name of its option and its process parameter
 */
public record Input(String name, boolean required, boolean repeatable, String help) {
    public static final Input STATIONS =
            new Input("stations", true, false, "The stations: a point layer or a table with id, x, y, z and fix.");
    public static final Input OBSERVATIONS = new Input(
            "observations",
            true,
            true,
            "The observations: one or more layers or tables with type, from_id, to_id, value and sigma.");
    public static final Input COVARIANCES = new Input(
            "covariances",
            false,
            false,
            "Covariances between observations: a table with id_a, comp_a, id_b, comp_b and value.");

    public static final Input PARCELS = new Input(
            "parcels",
            false,
            false,
            "Polygons with id and perhaps legal_area, in the stations' CRS. They follow their corners into the layer parcels.");

    public static final Input CARRY = new Input(
            "carry",
            false,
            false,
            "Other features, such as buildings, that move with the parcels into the layer carried.");

    public static final List<Input> NETWORK = List.of(STATIONS, OBSERVATIONS, COVARIANCES);

    // Written out, since setting up a record's own methods takes a hundredth of a second.
    @Override
    public boolean equals(Object other) {
        return other instanceof Input input && name.equals(input.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
