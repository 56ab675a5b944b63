/**
 * Puts a flow's speech in its place in time, and makes a frame of every 20 ms.
 *
 * <p>{@code SpeechPackets} picks the packets that can be decoded, and counts the rest in {@code
 * Omissions}. {@code Placement} holds the rule for where each belongs. It sees the packets to come
 * through a {@code Lookahead}, reads timestamps through a {@code TimestampRate}, and checks them
 * against the {@code CaptureClock}, if the {@code ClockPace} shows that to be real. {@code
 * Timeline} cuts the result into frames and fills the gaps. All durations are in samples at 8 kHz.
 * This package may use {@code payload}, {@code flows} and {@code packets}.
 */
package io.speechbeam.codec.internal.format.rtp.timeline;
