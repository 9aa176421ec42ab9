import { dirname } from 'node:path';
import type { Configuration } from 'electron-builder';
import { APP_ID } from '../src/platform/app-id';
import { type ElectronBuild, STAND_IN } from './electron';

/** Leaves out sources, and every other system's binaries. */
function shippedFiles(platform: string, arch: string): string[] {
  return [
    'dist/**',
    '!dist/staccato.cjs',
    'assets/{icons,tray,languages,licences}/**',
    `!node_modules/@nut-tree-fork/libnut-!(${platform})/**`,
    '!node_modules/@nut-tree-fork/*/build/{*.ninja,.ninja*,Release/*.{exp,lib}}',
    `!node_modules/@koromix/!(koffi-${platform}-${arch})/**`,
    '!node_modules/@koromix/*/musl_*/**',
    '!node_modules/koffi/{doc,lib,vendor}/**',
    '!node_modules/koffi/**/*.{cc,hh,inc,S,asm,def,txt}',
    `!node_modules/uiohook-napi/prebuilds/!(${platform}-${arch})/**`,
    '!node_modules/uiohook-napi/{src,libuiohook}/**',
  ];
}

export interface Installers {
  platform: string;
  arch: string;
  isSigned: boolean;
}

/** With no space, which GitHub would change in a release, so that the checksums would name no file. */
const fileName = (kind = ''): string => `Staccato-\${version}-\${arch}${kind}.\${ext}`;

export function packagingFor(
  { binary, isStandIn }: ElectronBuild,
  { platform, arch, isSigned }: Installers,
): Configuration {
  return {
    appId: APP_ID,
    directories: { output: 'release' },
    files: shippedFiles(platform, arch),
    artifactName: fileName(),
    forceCodeSigning: isSigned,
    extraResources: [
      { from: 'dist/THIRD-PARTY-LICENCES.txt', to: 'THIRD-PARTY-LICENCES.txt' },
      { from: 'assets/licences', to: 'licences' },
    ],
    // The native modules are prebuilt for Node-API.
    npmRebuild: false,
    publish: null,
    electronLanguages: ['en-US', 'en'],
    ...(isStandIn && { electronDist: dirname(binary), electronVersion: STAND_IN.version }),
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      grantFileProtocolExtraPrivileges: false,
      onlyLoadAppFromAsar: true,
      enableEmbeddedAsarIntegrityValidation: true,
      // Flipping a fuse breaks the signature, and a pull request's build is not signed afterwards.
      resetAdHocDarwinSignature: true,
    },
    // This runtime is static; the default one needs libfuse2, which current distributions lack.
    toolsets: { appimage: '1.0.3' },
    linux: {
      target: 'AppImage',
      executableName: 'staccato-app',
      icon: 'assets/icons',
      category: 'Utility',
      syncDesktopName: true,
    },
    win: {
      target: ['nsis', 'portable'],
      icon: 'build/windows/icon.ico',
      extraResources: [{ from: 'build/windows', to: 'bin', filter: ['*.cmd', '*.ps1'] }],
    },
    nsis: { include: 'build/windows/installer.nsh', artifactName: fileName('-setup') },
    // A folder for each launch, or a second one would delete the first one's files.
    portable: { unpackDirName: true, artifactName: fileName('-portable') },
    mac: {
      target: 'dmg',
      icon: 'assets/icons/512x512.png',
      category: 'public.app-category.utilities',
      extraResources: [{ from: 'build/macos', to: 'bin' }],
      // Without a certificate it is signed ad hoc, under which the hardened runtime would refuse the native modules.
      ...(!isSigned && { identity: '-' }),
      hardenedRuntime: isSigned,
      notarize: isSigned,
    },
  };
}
