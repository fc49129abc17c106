/**
 * Finds the likely causes of a bad fit, and puts them into words. It uses the engine and the checks, and never changes
 * a result.
 */
package org.geoadjust.core.internal.diagnosis;
