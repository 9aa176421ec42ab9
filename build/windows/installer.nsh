!macro updatePath FLAG
  nsExec::Exec 'powershell -NoProfile -ExecutionPolicy Bypass -File "$INSTDIR\resources\bin\path.ps1" ${FLAG}'
  Pop $0
  ; Tells every window that the environment has changed.
  SendMessage 0xFFFF 0x1A 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro customInstall
  !insertmacro updatePath ""
!macroend

; Not customUnInstall, by when the script may have been removed.
!macro customUnInit
  !insertmacro updatePath "-Remove"
!macroend
