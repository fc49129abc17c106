package org.geoadjust.jobs.internal.table;

import java.time.LocalDate;

/** The type of an attribute that passes from a source into a result, and the class of its values there. */
public enum ValueKind {
    TEXT(String.class),
    INTEGER(Integer.class),
    LONG(Long.class),
    REAL(Double.class),
    BOOLEAN(Boolean.class),
    DATE(LocalDate.class);

    private final Class<?> type;

    ValueKind(Class<?> type) {
        this.type = type;
    }

    public Class<?> type() {
        return type;
    }
}
