package org.geoadjust.core.internal.result;

/** Single figures of an {@link Adjustment}'s long lists, at a fraction of the cost of a whole row. */
public interface Glance {
    /** The status of a row of the observations. */
    Status ofObservation(int index);

    /** The status of a row of the residuals. */
    Status ofComponent(int row);

    /** The w of a row of the residuals. */
    double w(int row);
}
