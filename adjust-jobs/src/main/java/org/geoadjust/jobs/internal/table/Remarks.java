package org.geoadjust.jobs.internal.table;

import java.util.List;
import org.geoadjust.core.Problem;

/**
 * What a pass over a source had to assume or pass over.
 *
 * @param lostRows how many lines looked like rows and were not given as rows; the warnings name them
 */
public record Remarks(int lostRows, List<Problem> warnings) {
    /** The code of such warnings. */
    public static final String CODE = "source";

    public static final Remarks NONE = new Remarks(0, List.of());
}
