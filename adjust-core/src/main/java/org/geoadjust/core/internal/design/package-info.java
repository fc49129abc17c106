/**
 * Suggests observations that would check what a planned network leaves unchecked. It uses the engine and its solutions.
 */
package org.geoadjust.core.internal.design;
