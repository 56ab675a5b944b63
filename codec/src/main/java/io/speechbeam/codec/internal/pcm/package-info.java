/**
 * Linear samples as a codec, so that a chain needs no special case for them, and the layouts of all
 * frames that are runs of samples. It uses no other codec.
 */
package io.speechbeam.codec.internal.pcm;
