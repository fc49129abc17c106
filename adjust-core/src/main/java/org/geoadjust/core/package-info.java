/**
 * The public part of the core: the refusal of a job, and the problems that it lists. These are promised to every later
 * release. It uses no other package.
 */
package org.geoadjust.core;
