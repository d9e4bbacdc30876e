@echo off
rem Starts Saddleback. JAVA_HOME chooses the JVM; JAVA_OPTS adds to conf\jvm.options and wins over it.
setlocal EnableExtensions DisableDelayedExpansion
for %%i in ("%~dp0..") do set "APP=%%~fi"
set "JAR=%APP%\lib\saddleback.jar"

set "JAVA="
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%i in (java.exe) do set "JAVA=%%~$PATH:i"
if not exist "%JAVA%" goto noJava

rem A collector that the user chose replaces ours. Huge pages are for Linux.
set "SKIP=/c:TransparentHugePages"
set | findstr /r /i /c:"^_*J[A-Z_]*OPT[A-Z]*=.*-XX:+Use[A-Z0-9]*GC" >nul && set "SKIP=%SKIP% /c:+Use.*GC"
set "FLAGS="
for /f "eol=# delims=" %%f in ('findstr /v /r %SKIP% "%APP%\conf\jvm.options"') do call set "FLAGS=%%FLAGS%% %%f"

rem Records the classes that a typical run loads (AppCDS). An archive fits one JVM and one set of jars in one place.
for %%i in ("%JAVA%") do set "KEY=%%~ti-%%~zi"
for %%i in ("%JAR%") do set "KEY=%KEY%-%%~ti"
set "KEY=%KEY:/=%"
set "KEY=%KEY::=%"
set "ARCHIVE=%APP%\lib\cache\%KEY: =%.jsa"
if exist "%ARCHIVE%" goto run
mkdir "%APP%\lib\cache" 2>nul
copy nul "%ARCHIVE%" >nul 2>&1 || goto run
"%JAVA%" %FLAGS% -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=%ARCHIVE%" -cp "%JAR%" dev.saddleback.cli.internal.Training "%APP%\lib\training" <nul >nul 2>&1

:run
set "SHARED="
for %%i in ("%ARCHIVE%") do if exist %%i if not "%%~zi"=="0" set SHARED="-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" %FLAGS% %SHARED% %JAVA_OPTS% -cp "%JAR%" dev.saddleback.cli.Main %*
exit /b %ERRORLEVEL%

:noJava
echo Saddleback needs Java 17 or later. Put java on the PATH, or point JAVA_HOME at it. 1>&2
exit /b 2
