/** The command check, with its layers and its report. It joins input, the core's checks, output and the report. */
package org.geoadjust.jobs.internal.check;
