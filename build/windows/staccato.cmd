@echo off
if "%~1"=="" (start "" "%~dp0..\..\Staccato.exe") else ("%~dp0..\..\Staccato.exe" --command-line -- %*)
