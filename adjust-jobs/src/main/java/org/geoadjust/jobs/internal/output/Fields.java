package org.geoadjust.jobs.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.geoadjust.core.internal.geodesy.Ellipse;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.End;
import org.geoadjust.core.internal.model.Figure;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.table.Field;

/** Collects the fields of a layer, turning metres and radians into the user's units. */
public final class Fields<R> {
    /** A nanometre, or a billionth of an arc second. */
    private static final int SMALL_DECIMALS = 9;

    private static final int RATIO_DECIMALS = 7;

    private final Units units;
    private final List<Field<R>> fields = new ArrayList<>();

    public Fields(Units units) {
        this.units = units;
    }

    public Fields<R> text(String name, Function<R, String> value) {
        fields.add(new Field.Text<>(name, value));
        return this;
    }

    public Fields<R> whole(String name, ToIntFunction<R> value) {
        fields.add(new Field.Whole<>(name, value));
        return this;
    }

    public Fields<R> real(String name, int decimals, ToDoubleFunction<R> value) {
        fields.add(new Field.Real<>(name, decimals, value));
        return this;
    }

    /** A number without a unit. */
    public Fields<R> ratio(String name, ToDoubleFunction<R> value) {
        return real(name, RATIO_DECIMALS, value);
    }

    public Fields<R> length(String name, ToDoubleFunction<R> metres) {
        double unit = units.length().metres();
        return real(name, SMALL_DECIMALS, row -> metres.applyAsDouble(row) / unit);
    }

    /** Three lengths, named with the endings _e, _n and _u. */
    public Fields<R> eastNorthUp(String name, Function<R, Vec3> metres) {
        return length(name + "_e", row -> metres.apply(row).x())
                .length(name + "_n", row -> metres.apply(row).y())
                .length(name + "_u", row -> metres.apply(row).z());
    }

    /** In the unit of the row's sigma. */
    public Fields<R> small(String name, Function<R, Observation> observation, ToDoubleFunction<R> value) {
        return real(
                name,
                SMALL_DECIMALS,
                row -> value.applyAsDouble(row)
                        / units.ofSigma(observation.apply(row).type().quantity()));
    }

    /** The semi-axes and the azimuth in degrees; an ellipse of NaNs gives nulls. */
    public Fields<R> ellipse(String prefix, Function<R, Ellipse> ellipse) {
        return length(prefix + "a", row -> ellipse.apply(row).a())
                .length(prefix + "b", row -> ellipse.apply(row).b())
                .real(prefix + "az", 5, row -> Math.toDegrees(ellipse.apply(row).azimuth()));
    }

    /** The fields id, type, from_id, to_id, back_id and session, and those of a second line if a row has one. */
    public Fields<R> observation(Network network, Function<R, Observation> observation) {
        return observation(network, hasTwoLines(network), observation);
    }

    static boolean hasTwoLines(Network network) {
        for (Observation row : network.observations()) {
            if (row.figure() == Figure.TWO_LINES) {
                return true;
            }
        }
        return false;
    }

    Fields<R> observation(Network network, boolean twoLines, Function<R, Observation> observation) {
        IntFunction<String> id =
                station -> station < 0 ? "" : network.stations().get(station).id();
        text("id", row -> observation.apply(row).id())
                .text("type", row -> observation.apply(row).type().label())
                .text("from_id", row -> id.apply(observation.apply(row).from()))
                .text("to_id", row -> id.apply(observation.apply(row).to()))
                .text("back_id", row -> id.apply(observation.apply(row).back()));
        if (twoLines) {
            text("from2_id", row -> id.apply(observation.apply(row).station(End.FROM2)))
                    .text("to2_id", row -> id.apply(observation.apply(row).station(End.TO2)));
        }
        return text("session", row -> observation.apply(row).session());
    }

    public List<Field<R>> list() {
        return List.copyOf(fields);
    }
}
