@echo off
setlocal
rem No parentheses around the arguments: a file name may hold one.
if "%~1"=="" goto app
"%~dp0..\..\Staccato.exe" --command-line -- %*
exit /b %errorlevel%

:app
rem Or closing this console would end the app.
set ELECTRON_NO_ATTACH_CONSOLE=1
start "" "%~dp0..\..\Staccato.exe"
