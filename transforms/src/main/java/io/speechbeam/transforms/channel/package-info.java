/**
 * What a room and a network do to speech: noise, a change of level, and chains of codecs whose
 * links erase frames or flip bits. A {@link io.speechbeam.transforms.channel.Condition} describes a
 * chain of <i>stages</i>, and a {@link io.speechbeam.transforms.channel.Channel} runs one for a
 * recording, as a <i>step</i> for each stage. It uses the codec module and one digest of the
 * storage package, and nothing of Beam.
 */
package io.speechbeam.transforms.channel;
