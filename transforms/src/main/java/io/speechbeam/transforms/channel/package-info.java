/**
 * What a network does to speech: chains of codecs with frame erasures. A {@link
 * io.speechbeam.transforms.channel.Condition} describes a chain, and a {@link
 * io.speechbeam.transforms.channel.Channel} runs one. Nothing here needs Beam.
 */
package io.speechbeam.transforms.channel;
