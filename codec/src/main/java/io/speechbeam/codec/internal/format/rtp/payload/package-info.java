/**
 * Finds out what a flow's packets carry, and unpacks them.
 *
 * <p>A {@code Survey} reads a flow once. A call can change its packing or turn encrypted without
 * changing its payload type, so {@code Stretches} cuts each type's packets where their look
 * changes. Each stretch gathers {@code Evidence}, from which {@code Identification} reaches a
 * {@code Verdict}: a {@code PayloadFormat}, or the reason why there is none. This package may use
 * {@code flows} and {@code packets}.
 */
package io.speechbeam.codec.internal.format.rtp.payload;
