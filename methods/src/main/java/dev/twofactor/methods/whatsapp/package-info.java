/** Codes by WhatsApp. */
@NullMarked
package dev.twofactor.methods.whatsapp;

import org.jspecify.annotations.NullMarked;
