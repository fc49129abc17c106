/**
 * The figures of an adjustment, as values in metres and radians. It uses the network and the options, and nothing that
 * computes.
 */
package org.geoadjust.core.internal.result;
