// Finds the maps of a workspace, and keeps each as a project until it changes. URIs are as `keyOf` spells them.
import { cached } from '../../model/groups';
import { SERIALIZERS } from '../../serializers';
import { readTypeMap } from '../../typemap/readTypeMap';
import { MAP_FILE_NAME } from '../../typemap/typeMap';
import { ignoreUnreadable, type Files } from '../files/files';
import type { Folders } from '../files/folders';
import { isMapUri, Project } from './project';
import type { SourceIndex } from '../sources/sourceIndex';
import { folderOf, foldersAbove, isInside, joinUri } from '../files/uris';

const SERIALIZER_IDS = SERIALIZERS.map((serializer) => serializer.id);

export class Maps {
  private mapSearch: Promise<string[]> | undefined;
  /** By the URI where a map could be; undefined where there is none. */
  private readonly projects = new Map<string, Promise<Project | undefined>>();
  private readonly loadedProjects = new Map<string, Project>();

  constructor(
    private readonly files: Files,
    private readonly folders: Folders,
    private readonly sources: SourceIndex,
  ) {}

  /** With any that is open. The search is made once, until `searchAgain`. */
  async within(roots: readonly string[]): Promise<string[]> {
    const search = { wantsFile: (name: string) => name === MAP_FILE_NAME };
    this.mapSearch ??= Promise.all(roots.map((root) => this.folders.find(root, search))).then((found) => found.flat());
    return [...new Set([...(await this.mapSearch), ...[...this.files.open.keys()].filter(isMapUri)])];
  }

  /** Nearest first. */
  async above(uri: string): Promise<string[]> {
    const places = foldersAbove(uri).map((folder) => joinUri(folder, MAP_FILE_NAME));
    const projects = await Promise.all(places.map((mapUri) => this.at(mapUri)));
    const maps = places.filter((_, index) => projects[index]);
    // A build copies the map into its output, where the copy finds no sources.
    const isCopy = await Promise.all(
      maps.map((mapUri, index) => index + 1 < maps.length && this.folders.hides(folderOf(maps[index + 1]), mapUri)),
    );
    return maps.filter((_, index) => !isCopy[index]);
  }

  at(mapUri: string): Promise<Project | undefined> {
    return cached(this.projects, mapUri, () => {
      const loading: Promise<Project | undefined> = this.files
        .read(mapUri)
        .catch(ignoreUnreadable)
        .then((text) => {
          const project =
            text === undefined
              ? undefined
              : new Project(readTypeMap(mapUri, text, SERIALIZER_IDS), this.folders, this.sources);
          if (project && this.projects.get(mapUri) === loading) this.loadedProjects.set(mapUri, project);
          return project;
        });
      return loading;
    });
  }

  searchAgain(): void {
    this.mapSearch = undefined;
  }

  /** A map, or all those in a folder. */
  forget(uri: string, mayBeFolder = false): void {
    for (const mapUri of mayBeFolder ? [...this.projects.keys()].filter((each) => isInside(each, uri)) : [uri]) {
      this.projects.delete(mapUri);
      this.loadedProjects.delete(mapUri);
    }
  }

  /** `hasMoved`: files may have come or gone, and not only changed. */
  sourcesChanged(hasMoved: boolean): void {
    for (const project of this.loadedProjects.values()) project.sourcesChanged(hasMoved);
  }

  /** Only a glob that names a folder such as `node_modules` leads into it. */
  packagesMoved(folder: string): void {
    for (const project of this.loadedProjects.values()) if (project.mayName(folder)) project.sourcesChanged(true);
  }
}
