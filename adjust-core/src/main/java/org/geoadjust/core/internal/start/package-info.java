/**
 * Start values for stations without a position. It works on the network and on what each type offers, and uses no
 * least-squares solution of the whole.
 */
package org.geoadjust.core.internal.start;
