/**
 * The live benchmark: calls are sent by the clock through a real broker and a {@code stream} job in
 * a process of its own. It uses {@code infra.kafka} and the public packages of the other modules.
 */
package io.speechbeam.infra.live;
