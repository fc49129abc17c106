package org.geoadjust.core.internal.movement;

import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.ValueTypes;

/** How the stable marks are chosen among the reference marks. */
public enum Localisation {
    SEARCH,
    ITERATIVE,
    NONE;

    public static final Option<Localisation> OPTION = new Option<>(
            "localise",
            ValueTypes.choice(values()),
            "search",
            "How the stable marks are found among the reference marks: search takes the best consistent group,"
                    + " iterative drops the worst mark until the rest pass, none trusts them all.");
}
