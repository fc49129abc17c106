/** The command compare, with its layers. It joins input, the core's comparison of two epochs and the report. */
package org.geoadjust.jobs.internal.compare;
