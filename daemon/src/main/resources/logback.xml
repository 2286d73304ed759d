<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <variable name="dated" value="%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-6level"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <!-- A message stays on one line and a stack trace is indented, so no text can pose as an entry. -->
      <pattern>${irsd.log.prefix:-${dated}}%logger{0}: %replace(%msg){'[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]', '?'}%n%replace(%ex){'(?m)^(?=.)', '    '}%nopex</pattern>
    </encoder>
  </appender>

  <!-- A full queue drops lines rather than hold up a slot. -->
  <appender name="async" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>1024</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>

  <logger name="dev.irsd" level="INFO"/>
  <!-- It warns of a machine without a network card, which loopback does not need. -->
  <logger name="io.netty.util.internal.MacAddressUtil" level="ERROR"/>
  <!-- It warns of a damaged file in its own terms, ahead of the refusal that names the cause. -->
  <logger name="io.jhdf" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="async"/>
  </root>
</configuration>
