/**
 * The benchmark behind {@code docs/speed.md}: whole processes beside the C libraries, and JMH runs
 * of frames and kernels. It may use every module.
 */
package io.speechbeam.infra.speed;
