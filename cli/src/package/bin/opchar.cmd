@echo off
rem Runs opchar with Java 17 or later, from JAVA_HOME or the PATH.
rem OPCHAR_JAVA_OPTS passes options to Java, such as -Xmx8g.
setlocal
set "OPCHAR_JAVA=java"
if defined JAVA_HOME set "OPCHAR_JAVA=%JAVA_HOME%\bin\java.exe"
"%OPCHAR_JAVA%" -fullversion >nul 2>&1
if %ERRORLEVEL% neq 0 goto missing
"%OPCHAR_JAVA%" -XX:+UseSerialGC -Xlog:disable %OPCHAR_JAVA_OPTS% -cp "%~dp0..\lib\*" org.opchar.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo error: opchar needs Java 17 or later, on the PATH or in JAVA_HOME 1>&2
exit /b 3
