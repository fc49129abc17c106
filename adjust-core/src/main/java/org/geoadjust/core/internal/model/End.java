package org.geoadjust.core.internal.model;

/** The part that a station plays in an observation, after the field that names it. */
public enum End {
    FROM,
    TO,
    BACK,
    FROM2,
    TO2
}
