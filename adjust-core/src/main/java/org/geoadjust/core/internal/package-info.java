/**
 * Small tools for the whole core: primitive lists, parallel loops, progress and pieces of messages. It knows nothing of
 * surveying, and uses only the public exception.
 */
package org.geoadjust.core.internal;
