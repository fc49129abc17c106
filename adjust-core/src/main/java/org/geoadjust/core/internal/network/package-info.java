/**
 * Stations and observations as they were given, in metres and radians. It uses the model and geodesy, and computes
 * nothing.
 */
package org.geoadjust.core.internal.network;
