@echo off
rem Runs Rayfade from the unpacked archive. It needs Java 17 or later in RAYFADE_JAVA_HOME, in JAVA_HOME or on PATH.
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if defined RAYFADE_JAVA_HOME set "JAVA=%RAYFADE_JAVA_HOME%\bin\java"
set POCL_SIGFPE_HANDLER=0
set CL_DISABLE_STACK_TRACE=1
rem Java refuses to start with two collectors, and jvm.options names one.
set "COLLECTOR="
set | findstr /i /b "RAYFADE_JAVA_OPTS= JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS=" | findstr /l "+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "COLLECTOR=-XX:-UseSerialGC"
"%JAVA%" "@%ROOT%\config\jvm.options" "@%ROOT%\config\jit.options" %COLLECTOR% %RAYFADE_JAVA_OPTS% ^
  -cp "%ROOT%\lib\*" dev.rayfade.cli.Main %*
exit /b %ERRORLEVEL%
