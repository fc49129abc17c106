/** Opens a source and writes a target, choosing the format. It uses each format's package; the fronts use it. */
package org.geoadjust.formats.internal;
