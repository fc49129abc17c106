package org.geoadjust.core.internal.system;

import org.geoadjust.core.internal.model.Equation;

/** An error that enters several observations alike, and is therefore an unknown of its own, of up to three columns. */
public sealed interface SharedError permits SetupError, FaceError, HeightError {
    /** The indices of the observations that it enters. */
    int[] observations();

    /** Its number of columns. */
    int size();

    /** The weight with which one of its columns is known to be zero; 0 if nothing is known of it. */
    double weight(int column);

    /** What a unit in one of its columns adds to a member of {@link #observations}, whose equation is given. */
    double partial(int member, Equation equation, int column);
}
