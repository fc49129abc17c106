/**
 * Misclosures, loops and other faults that show without an adjustment. It uses start values and the engine's
 * preparation of a network.
 */
package org.geoadjust.core.internal.check;
