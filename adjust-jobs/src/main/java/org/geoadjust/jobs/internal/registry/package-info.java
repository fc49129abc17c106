/** The register of commands. It uses each command, and only the fronts use it. */
package org.geoadjust.jobs.internal.registry;
