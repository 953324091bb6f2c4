package io.deltajdbc.it.datajdbc;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application. It names no driver and no dialect. */
@SpringBootApplication
public class Shop {}
