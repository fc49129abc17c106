package org.geoadjust.jobs.internal.input;

import java.util.List;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.frames.Shifts;

/**
 * A network as it was read.
 *
 * @param frame gives its positions back in the user's coordinates
 * @param warnings those of the job's sources first
 * @param shifts tells what was brought into the stations' frame or to their date
 */
public record Survey(Network network, Frame frame, List<Problem> warnings, RowCount rows, Shifts shifts) {}
